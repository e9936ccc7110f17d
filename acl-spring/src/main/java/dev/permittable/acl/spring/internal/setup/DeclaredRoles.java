package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.spring.internal.setup.AclProperties.ActionSettings;
import dev.permittable.acl.spring.internal.setup.AclProperties.RoleSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Checks the roles and actions of the application's settings, and stores them. */
public final class DeclaredRoles {
  private final AclProperties settings;
  private final Catalog catalog;
  private final Set<String> actions = new TreeSet<>();
  private final Set<String> grants = new TreeSet<>();
  private final Set<String> roleNames = new TreeSet<>();
  private final List<String> mistakes = new ArrayList<>();

  public DeclaredRoles(AclProperties settings, Catalog catalog) {
    this.settings = settings;
    this.catalog = catalog;
  }

  /** Writes nothing unless every name is right. */
  public void store(Roles roles, Database database) {
    if (settings.roles().isEmpty() && settings.actions().isEmpty()) {
      return;
    }
    collectNames();
    List<RoleDefinition> definitions = new ArrayList<>();
    for (RoleSettings role : settings.roles()) {
      attempt("role " + Names.quote(role.name()), () -> definitions.add(define(role)));
    }
    if (!mistakes.isEmpty()) {
      throw new IllegalStateException(
          "Permittable found mistakes in permittable.roles or permittable.actions:\n - "
              + String.join("\n - ", mistakes));
    }
    database.write(
        () -> {
          roles.synchronize(definitions);
          // One order on every node, so that two that start together cannot deadlock.
          settings.actions().stream()
              .sorted(Comparator.comparing(ActionSettings::name))
              .forEach(action -> roles.registerAction(action.name(), action.description()));
        });
  }

  private void collectNames() {
    for (ActionSettings action : settings.actions()) {
      attempt(
          "action " + Names.quote(action.name()),
          () -> {
            Names.description(action.description());
            declare(actions, Names.action(action.name()));
          });
    }
    for (RoleSettings role : settings.roles()) {
      attempt("role " + Names.quote(role.name()), () -> declare(roleNames, role.name()));
    }
    actions.addAll(catalog.routes());
    actions.addAll(List.of("acl#manage", "acl#share"));
    grants.addAll(actions);
    grants.add("*");
    actions.stream().map(Names::wildcardOf).filter(Objects::nonNull).forEach(grants::add);
  }

  private static void declare(Set<String> names, String name) {
    if (!names.add(name)) {
      throw new IllegalArgumentException("declared twice; merge the two");
    }
  }

  private RoleDefinition define(RoleSettings role) {
    String noAction = "neither a mask nor permittable.actions declares";
    return RoleDefinition.of(role.name())
        .describedAs(role.description())
        .granting(known(role, resolved(role.actions()), grants, noAction))
        .withGrantable(known(role, resolved(role.grantable()), actions, noAction))
        .including(known(role, role.includes(), roleNames, "permittable.roles does not declare"));
  }

  private List<String> resolved(List<String> names) {
    return names.stream().map(catalog::resolve).toList();
  }

  private String[] known(RoleSettings role, List<String> names, Set<String> known, String fault) {
    for (String name : names) {
      if (!known.contains(name)) {
        mistakes.add(
            "role %s: %s %s%s"
                .formatted(
                    Names.quote(role.name()),
                    fault,
                    Names.quote(name),
                    Suggestions.forName(name, known)));
      }
    }
    return names.stream().filter(known::contains).toArray(String[]::new);
  }

  private void attempt(String where, Runnable step) {
    try {
      step.run();
    } catch (IllegalArgumentException mistake) {
      mistakes.add(where + ": " + mistake.getMessage());
    }
  }
}
