lagsweep_tests(ensemble lagsweep_ensemble APART reference)
set_tests_properties(ensemble ensemble-reference PROPERTIES LABELS gpu)
