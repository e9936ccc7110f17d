package dev.permittable.acl.jpa.decide;

import dev.permittable.acl.jpa.support.Setup;

/**
 * Cycles, the limit on depth and all else about trees, in the lists of an actor with a wide reach.
 */
class ClimbedTreeTest extends TreeTest {
  @Override
  protected Setup setup() {
    return super.setup().with("permittable.internal.bounds", "0,1000000,8,1000");
  }
}
