package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.declared.Enforcement;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.declared.UndeclaredRoutes;
import dev.permittable.acl.jpa.internal.restrict.rewrite.HiddenRows;

/** What the views of one persistence unit share. Thread-safe. */
public record ViewUnit(
    Model model,
    Acting acting,
    UndeclaredRoutes routes,
    KeptQueries kept,
    HiddenRows unreadable,
    EnforcedTables tables) {
  public ViewUnit(Model model, Acting acting, UndeclaredRoutes routes) {
    this(
        model,
        acting,
        routes,
        new KeptQueries(),
        HiddenRows.enforced(model, Enforcement::read),
        new EnforcedTables(model));
  }
}
