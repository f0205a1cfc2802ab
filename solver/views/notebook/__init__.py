"""The display in Jupyter. Nothing here needs Streamlit or a network."""
