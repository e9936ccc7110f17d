package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.internal.guard.input.BlankChild;
import dev.permittable.acl.spring.internal.guard.input.WriteRight;
import dev.permittable.acl.spring.internal.setup.Database;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parent that a path variable identifies, and the association that leads to it.
 *
 * @param above the parent's own parent, if the guard names that too
 */
record PathParent(
    Class<?> child,
    String attribute,
    PathEntity parent,
    @Nullable PathParent above,
    Acl acl,
    Database database) {
  Stream<String> variables() {
    return Stream.concat(
        Stream.of(parent.variable()), above == null ? Stream.empty() : above.variables());
  }

  /** The parent, if it lies under each ancestor that the call names. */
  Optional<Object> load(GuardedCall call) {
    return parent.load(call).filter(found -> above == null || above.holds(found, call));
  }

  boolean holds(Object entity, GuardedCall call) {
    Optional<EntityRef> named = load(call).map(this::refOf);
    return named.isPresent() && named.equals(acl.parentOf(entity).map(this::refOf));
  }

  Optional<Object> blankChild(GuardedCall call) {
    return load(call)
        .map(found -> BlankChild.of(child, attribute, found, database.idOf(found)).orElseThrow());
  }

  WriteRight.PinnedParent pin(GuardedCall call) {
    return new WriteRight.PinnedParent(
        attribute, call.text(parent.variable()), load(call).orElseThrow());
  }

  private EntityRef refOf(Object entity) {
    return acl.on(entity).entity();
  }
}
