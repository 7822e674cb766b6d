# Read by ctest. These take seconds each, at least without optimization. So they start first, and
# `scripts/test --quick` and `--sanitize` leave them out.
set_tests_properties(
  Conform.CatchesEveryPlantedBugInItsDefaultRun
  ConformRules.AllowsOwnCoinsAndPicks
  ConformRules.RefusesBadCoins
  ConformRules.RefusesBadPicks
  Damage.NoNumberAfterTheHeaderCanChange
  Diameter.AgreesWithTheOracleWhereSourcesAreSkipped
  FastDifferential.EveryPlanWithAndWithoutFailures
  FastDifferential.ScenariosOfSeveralRegions
  Forgeries.OfEveryStepAreRefusedUnlessTheReferenceCouldMakeThem
  GateRates.DoNotFailAnHonestProgramThatSometimesStalls
  GateRates.SeldomObjectToAnHonestProgram
  Label.FitsEveryPlanOfItsAlgorithmAndNoneOfAnother
  Laws.HoldOnGeneratedScenariosThatReachEveryRareCase
  Lemma14.PlansLearnAndInformOnlyWithinKt
  PlantedBugs.AreAllCaughtAndShrunkAndEveryInvariantIsFirstToCatchOne
  Stopped.TheTimeOutDoesNotRun
  Thrift.BeatsPushPullWithFewCalls
  Time.GrowsWithTheCase
  Transcript.arena.timeouts
  Transcript.traces.long-lists
  Verify.EveryStepKeepsEveryInvariantAndTheCountsMatchTheFormula
  PROPERTIES LABELS slow COST 10)

# These take longer still: they follow the guides, or try the judges on one program after another.
# `scripts/test` leaves them to `--long` and `--full`.
set_tests_properties(
  Edges.FailACandidateWithATuningBug
  Edges.ShowEveryTuningBugInTheStates
  Manual/Guide.DoesWhatItShows/debug_a_trace
  Manual/Guide.DoesWhatItShows/gate_your_ci
  Manual/Guide.DoesWhatItShows/read_the_proofs
  Manual/Guide.DoesWhatItShows/test_a_cpp_protocol
  Manual/Guide.DoesWhatItShows/try_faults
  Manual/Guide.DoesWhatItShows/validate_an_implementation
  Manual/Guide.DoesWhatItShows/write_a_node
  Transcript.arena.conform-bugs
  Transcript.arena.conform-draws
  Transcript.arena.conform-passes
  Transcript.arena.peeking
  Transcript.arena.repeat-fuzz
  Transcript.arena.victims
  Transcript.conformance.examples
  Transcript.conformance.max-n
  PROPERTIES LABELS "slow;long" COST 10)
