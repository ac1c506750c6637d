// One unit for all peers, since reading the headers takes the compiler longer than they do.
#include "demos/deferred_peer.cpp"
#include "demos/fur_peer.cpp"
#include "demos/shadertoy_peer.cpp"
