package dev.permittable.acl.jpa.internal.scope;

import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.internal.check.UndeclaredRoutes;
import dev.permittable.acl.jpa.internal.draft.Drafts;
import dev.permittable.acl.jpa.internal.filter.CriteriaSupport;
import dev.permittable.acl.jpa.internal.filter.RecentReach;
import dev.permittable.acl.jpa.internal.filter.StoredCodes;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.session.Settings;
import dev.permittable.acl.jpa.internal.sql.Schema;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Everything the library keeps for one session factory. It holds no entry, role or answer. */
public record FactoryScope(
    Model model,
    Schema schema,
    Settings settings,
    CriteriaSupport criteria,
    List<AclListener> listeners,
    Drafts drafts,
    StoredCodes codes,
    RecentReach reaches,
    UndeclaredRoutes undeclared) {
  public FactoryScope(Model model, Schema schema, Settings settings, CriteriaSupport criteria) {
    this(
        model,
        schema,
        settings,
        criteria,
        new CopyOnWriteArrayList<>(),
        new Drafts(settings.clock()),
        new StoredCodes(),
        new RecentReach(),
        new UndeclaredRoutes(model, settings.undeclaredRoutesThrow()));
  }
}
