"""How a closing link scatters: by convolution, or from the true function."""
