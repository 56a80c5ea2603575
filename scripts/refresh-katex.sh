#!/bin/sh
# Copy KaTeX, unmodified, from its npm package into ipm/ui/vendor/katex. Needs npm.
set -eu
version=0.19.1
target="$(cd "$(dirname "$0")/.." && pwd)/ipm/ui/vendor/katex"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
tar xzf "$(npm pack --silent "katex@$version")"
rm -rf "$target"
mkdir -p "$target/fonts"
cp package/LICENSE package/dist/katex.min.js package/dist/katex.min.css "$target"
cp package/dist/fonts/*.woff2 "$target/fonts"
