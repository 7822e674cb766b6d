# Read by ctest. These take seconds each, at least without optimization. So they start first, and
# `scripts/test --quick` and `--sanitize` leave them out.
set_tests_properties(
  Cheats.AreToldApartFromTheirVictimsAndShownInFull
  Cheats.OfLookingAtOtherNodesAreCaught
  Conform.CatchesEveryPlantedBugInItsDefaultRun
  Conform.PassesTheFastEngineAndListsWhatItCouldNotCheck
  Conform.PassesTheJavaScriptExample
  ConformNodes.CatchesALeaderThatLooksAtItsMembers
  ConformNodes.CatchesANodeThatMakesAllItsPicksWithOneDraw
  ConformNodes.CatchesBugsThatOnlyANodeCanHave
  ConformNodes.CatchesCoarseOrPeriodicDraws
  ConformNodes.CatchesPicksThatAreWeightedByRepeatsOrFavourTheLeader
  ConformNodes.PassesThePythonExample
  ConformNodes.PassesTheReferenceInOneProcessAndAnotherForLocality
  ConformRules.AllowsOwnCoinsAndPicks
  ConformRules.RefusesBadCoins
  ConformRules.RefusesBadPicks
  Damage.NoNumberAfterTheHeaderCanChange
  Diameter.AgreesWithTheOracleWhereSourcesAreSkipped
  Edges.FailACandidateWithATuningBug
  Edges.ShowEveryTuningBugInTheStates
  FastDifferential.EveryPlanWithAndWithoutFailures
  FastDifferential.ScenariosOfSeveralRegions
  Forgeries.OfEveryStepAreRefusedUnlessTheReferenceCouldMakeThem
  Label.FitsEveryPlanOfItsAlgorithmAndNoneOfAnother
  Laws.HoldOnGeneratedScenariosThatReachEveryRareCase
  Lemma14.PlansLearnAndInformOnlyWithinKt
  MaxN.LowersOrRaisesTheLargestCase
  PlantedBugs.AreAllCaughtAndShrunkAndEveryInvariantIsFirstToCatchOne
  Stopped.TheTimeOutDoesNotRun
  Thrift.BeatsPushPullWithFewCalls
  Time.GrowsWithTheCase
  Tracing.LongListsAreSplitOverLines
  Tutorial.LeadsFromAnEmptyFileToAPlot
  Verify.EveryStepKeepsEveryInvariantAndTheCountsMatchTheFormula
  Wire.AHangOrAMissingLineTimesOut
  PROPERTIES LABELS slow COST 10)
