package dev.permittable.acl.jpa.decide.list;

import dev.permittable.acl.jpa.support.Setup;

/** A literal in a cached plan would let a predicate run again without a look at the roles. */
class InlinedValuesTest extends LaterTransactionTest {
  @Override
  protected Setup setup() {
    return super.setup().with("hibernate.criteria.value_handling_mode", "inline");
  }
}
