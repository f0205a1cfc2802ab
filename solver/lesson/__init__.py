"""The lesson: its prose, quiz, examples and studies. Nothing here needs Streamlit."""
