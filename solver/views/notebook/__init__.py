"""How things look in Jupyter. Nothing here needs Streamlit or a network."""
