"""The view with sliders for L, k and the cutoff, over the finished runs of a grid."""
