"""Methods that integrate EIv'' = M twice."""
