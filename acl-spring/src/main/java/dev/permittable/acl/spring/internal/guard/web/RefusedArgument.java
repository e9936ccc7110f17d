package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.spring.internal.guard.Denial;

/**
 * Ends a request whose argument was refused. Its message may reach an error page, so it has none.
 */
final class RefusedArgument extends RuntimeException {
  private final transient Denial denial;

  RefusedArgument(Denial denial) {
    super(null, null, false, false);
    this.denial = denial;
  }

  Denial denial() {
    return denial;
  }
}
