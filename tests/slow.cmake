# Read by ctest. These take seconds each, so they start first, and `scripts/test --quick` and
# `--sanitize` leave them out.
set_tests_properties(
  Cheats.AreToldApartFromTheirVictimsAndShownInFull
  Cheats.OfLookingAtOtherNodesAreCaught
  Conform.CatchesEveryPlantedBugInItsDefaultRun
  Conform.PassesTheFastEngineAndListsWhatItCouldNotCheck
  Conform.PassesTheJavaScriptExample
  ConformNodes.CatchesANodeThatMakesAllItsPicksWithOneDraw
  ConformNodes.CatchesBugsThatOnlyANodeCanHave
  ConformNodes.CatchesCoarseOrPeriodicDraws
  ConformNodes.CatchesPicksThatAreWeightedByRepeatsOrFavourTheLeader
  ConformNodes.PassesThePythonExample
  ConformNodes.PassesTheReferenceInOneProcessAndAnotherForLocality
  ConformRules.AllowsOwnCoinsAndPicks
  ConformRules.RefusesBadCoins
  ConformRules.RefusesBadPicks
  Edges.FailACandidateWithATuningBug
  Edges.ShowEveryTuningBugInTheStates
  FastDifferential.ScenariosOfSeveralRegions
  Forgeries.OfEveryStepAreRefusedUnlessTheReferenceCouldMakeThem
  Laws.HoldOnGeneratedScenariosThatReachEveryRareCase
  MaxN.IsNoPassWhereNoStepRanAtThatSize
  MaxN.LowersOrRaisesTheLargestCase
  PlantedBugs.AreAllCaughtAndShrunkAndEveryInvariantIsFirstToCatchOne
  Stopped.TheTimeOutDoesNotRun
  Thrift.BeatsPushPullWithFewCalls
  Time.GrowsWithTheCase
  Tutorial.LeadsFromAnEmptyFileToAPlot
  Vectors.HoldTheEdgesInSmallFiles
  Verify.EveryStepKeepsEveryInvariantAndTheCountsMatchTheFormula
  Wire.AHangOrAMissingLineTimesOut
  PROPERTIES LABELS slow COST 10)
