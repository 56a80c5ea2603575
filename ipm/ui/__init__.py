"""Streamlit glue, and the JavaScript and CSS that run in the browser."""
