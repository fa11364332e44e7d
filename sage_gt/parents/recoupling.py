f_symbol = None
r_symbol = None
nine_j_symbol = None
recoupling_to_json = None
