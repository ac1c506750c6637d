#include "generate.hpp"

#include "garden.hpp"

namespace scenegen {

std::string generateGarden() {
  Garden garden;
  addIsland(garden);
  addTemple(garden);
  addPool(garden);
  addOrnaments(garden);
  addPlants(garden);
  bakeOcclusion(garden);
  return encodeGlb(garden);
}

}  // namespace scenegen
