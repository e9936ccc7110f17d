package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.spring.guard.RequireRole;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A {@link RequireRole}. */
final class RoleRequirement implements Requirement {
  private final String[] any;
  private final String[] all;

  RoleRequirement(RequireRole declared) {
    this.any = declared.any();
    this.all = declared.all();
    if (any.length + all.length == 0) {
      throw new IllegalArgumentException("@RequireRole names no role; give \"any\" or \"all\"");
    }
    Stream.concat(Arrays.stream(any), Arrays.stream(all)).forEach(Names::role);
  }

  @Override
  public Optional<Denial> check(GuardedCall call) {
    if (any.length > 0 && !call.actor().hasAnyRole(any)) {
      return Optional.of(Denial.because("The actor holds none of the roles " + List.of(any) + "."));
    }
    if (all.length > 0 && !call.actor().hasAllRoles(all)) {
      return Optional.of(Denial.because("The actor lacks one of the roles " + List.of(all) + "."));
    }
    return Optional.empty();
  }
}
