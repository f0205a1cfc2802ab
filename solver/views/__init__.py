"""Figures and drawings. Nothing here imports Streamlit."""
