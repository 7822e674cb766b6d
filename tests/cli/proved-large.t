A run of each larger plan says its bounds.
  $ skip_under_sanitizers; proved() { gossipref run --engine fast --profile proved "$@" | grep ^proved:; }
  $ proved cluster3 --n 2^23 --delta 2048
  proved:  Theorem 18: this plan leaves a node outside the clusters of 128 to 256, or has a fan-in over 2048, or makes over 40 calls a node, or sends over 18960 bits a node, with a chance of at most 1/8388608
  $ proved cluster2 --n 2^24 --fail 1/8 --tolerate 1/8 --rumor-bits 1
  proved:  Theorems 2, 19, but for its bits: this plan leaves over 87381 survivors outside one cluster, or that cluster uninformed though it holds a source, or makes over 61 calls a node, with a chance of at most 1/16777216; with so many failed, the chance of a miss has no bound
