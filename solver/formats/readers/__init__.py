"""One module for each file format. A reader turns a Source into a Draft."""
