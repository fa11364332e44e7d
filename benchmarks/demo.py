"""The main job: make modules, act on them, and check their exact matrices."""

from time import perf_counter

from sage_gt import GelfandTsetlinModule

V = GelfandTsetlinModule("C3", [2, 1, 0])
g, v = V.lie_algebra(), V.highest_weight_vector()
print(V)
print(f"dimension {V.dimension()}, character {V.character()}")
print(f"f2 f1 v = {g.f(2) * (g.f(1) * v)}")

print("\nThe generator e_2 in the spin module of so5:")
print(GelfandTsetlinModule("so5", [0.5, 0.5]).e_matrix(2))

start = perf_counter()
W = GelfandTsetlinModule("D4", [3, 2, 1, 0])
nodes = W.cartan_type().index_set()
matrices = [get(i) for i in nodes for get in (W.e_matrix, W.f_matrix)]
seconds = perf_counter() - start
print(f"\nAll e_i and f_i of D4 (3,2,1,0), of size {matrices[0].nrows()}, in {seconds:.2f} s")
if any(W.e_sparse(i).commutator(W.f_sparse(i)) != W.h_sparse(i) for i in nodes):
    raise SystemExit("[e_i, f_i] = h_i fails")
print("[e_i, f_i] = h_i holds exactly")
