"""Verma modules, generic Gelfand-Tsetlin modules, and modules of U_q(gl_n)."""
