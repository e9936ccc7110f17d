package dev.permittable.acl.jpa;

import dev.permittable.acl.internal.text.Names;
import java.util.Arrays;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A role as code declares it, for {@link Roles#synchronize}. Immutable. */
public final class RoleDefinition {
  private final Role role;
  private final Set<String> actions;
  private final Set<String> grantable;
  private final Set<String> included;

  private RoleDefinition(
      Role role, Set<String> actions, Set<String> grantable, Set<String> included) {
    this.role = role;
    this.actions = actions;
    this.grantable = grantable;
    this.included = included;
  }

  /** A role with no description, actions or included roles. */
  public static RoleDefinition of(String name) {
    return new RoleDefinition(new Role(Names.role(name), ""), Set.of(), Set.of(), Set.of());
  }

  /** This definition with a description. */
  public RoleDefinition describedAs(String description) {
    return new RoleDefinition(
        new Role(role.name(), Names.description(description)), actions, grantable, included);
  }

  /** This definition with further granted actions or wildcards. */
  public RoleDefinition granting(String... more) {
    return new RoleDefinition(role, plus(actions, more, Names::grant), grantable, included);
  }

  /** This definition with further actions that a member can be granted directly. */
  public RoleDefinition withGrantable(String... more) {
    return new RoleDefinition(role, actions, plus(grantable, more, Names::action), included);
  }

  /** This definition with further included roles. */
  public RoleDefinition including(String... more) {
    return new RoleDefinition(role, actions, grantable, plus(included, more, Names::role));
  }

  /** The name and description. */
  public Role role() {
    return role;
  }

  /** The granted actions and wildcards. */
  public Set<String> actions() {
    return actions;
  }

  /** The actions that a member can be granted directly. */
  public Set<String> grantable() {
    return grantable;
  }

  /** The roles this one includes directly. */
  public Set<String> included() {
    return included;
  }

  private static Set<String> plus(Set<String> old, String[] more, UnaryOperator<String> check) {
    return Stream.concat(old.stream(), Arrays.stream(more).map(check))
        .collect(Collectors.toUnmodifiableSet());
  }
}
