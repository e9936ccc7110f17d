package dev.permittable.acl.jpa;

import dev.permittable.acl.Subject;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * Roles, application-wide actions and memberships. Writes need a transaction and may be repeated
 * without error; one that names an unknown role is refused with an {@link
 * IllegalArgumentException}. Lists are sorted by name. As thread-safe as the {@link Acl} it came
 * from. Only the library implements this.
 */
public interface Roles {
  /** Creates the role unless it exists. */
  void create(String role);

  /** Creates the role unless it exists, and sets its description. */
  void create(String role, String description);

  /** Deletes the role, if it exists, with its entries, grants, inclusions and memberships. */
  void delete(String role);

  /** The role, if it exists. */
  Optional<Role> find(String role);

  /** A page of the roles. */
  List<Role> list(int offset, int limit);

  /** Registers an action unless it is registered, and sets its description. */
  void registerAction(String action, String description);

  /** Forgets an action, with every grant of it. */
  void deleteAction(String action);

  /** A page of the registered actions. */
  List<Action> actions(int offset, int limit);

  /** Grants the role an action, {@code resource#*} or {@code *}, and registers it. */
  void grant(String role, String action);

  /** Takes back a grant. The action stays registered. */
  void revoke(String role, String action);

  /** The actions and wildcards granted to the role itself. */
  List<String> actionsOf(String role);

  /** The roles that are themselves granted exactly this action or wildcard. */
  List<String> rolesGranted(String action);

  /** Makes the subject, which may be a group but not a role, a permanent member of the role. */
  void assign(Object subject, String role);

  /**
   * Makes the subject a member until an instant, also if it was a permanent one. From then on, by
   * the library's clock, the membership counts as never stored.
   *
   * @param end in the years 1970 to 9999, and kept to the microsecond; it may have passed
   */
  default void assign(Object subject, String role, Instant end) {
    throw new UnsupportedOperationException();
  }

  /** Ends a membership. */
  void unassign(Object subject, String role);

  /** The roles assigned to the subject itself; {@link Actor#roles} gives all that it holds. */
  List<String> rolesOf(Object subject);

  /** A page of the subjects assigned to the role itself. */
  List<Subject> members(String role, int offset, int limit);

  /** Like {@link #rolesOf}, with the end of each membership. */
  default List<Membership> membershipsOf(Object subject) {
    throw new UnsupportedOperationException();
  }

  /** Like {@link #members}, with the end of each membership. */
  default List<Membership> memberships(String role, int offset, int limit) {
    throw new UnsupportedOperationException();
  }

  /** Makes every holder of {@code role} a holder of {@code included}. A cycle is refused. */
  void include(String role, String included);

  /** Takes back an inclusion. */
  void exclude(String role, String included);

  /** The roles that this role includes directly. */
  List<String> includedIn(String role);

  /** The roles that directly include this role. */
  List<String> including(String role);

  /** Lists an action as one that holders of the role can be granted directly, and registers it. */
  void addGrantable(String role, String action);

  /** Takes an action off that list, with the direct grants that rested on it. */
  void removeGrantable(String role, String action);

  /** The actions that the role itself lists as grantable. */
  List<String> grantableOf(String role);

  /**
   * Grants one subject an action that one of its stored roles lists as grantable. The grant counts
   * only while the subject holds such a role.
   */
  void grantDirectly(Object subject, String action);

  /** Takes back a direct grant. */
  void revokeDirectly(Object subject, String action);

  /** The actions granted directly to the subject. */
  List<String> directGrantsOf(Object subject);

  /**
   * Makes each defined role exist with just the description, actions and inclusions given.
   * Memberships, entries and other roles stay. Several nodes may do this at once.
   */
  void synchronize(Collection<RoleDefinition> definitions);
}
