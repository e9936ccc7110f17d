package dev.permittable.acl.jpa.decide.list;

import dev.permittable.acl.jpa.support.Setup;

/** Hidden parents in the lists of an actor with a wide reach, which climb from each row. */
class WideHiddenParentTest extends HiddenParentTest {
  @Override
  protected Setup setup() {
    return super.setup().with("permittable.internal.bounds", "0,1000000,8,1000");
  }
}
