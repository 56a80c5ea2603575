"""Many runs, over a range of parameters or of sizes. docs/sweeps.md describes them."""
