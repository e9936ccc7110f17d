package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.decide.list.CriteriaSupport;
import dev.permittable.acl.jpa.internal.decide.list.RecentReach;
import dev.permittable.acl.jpa.internal.decide.list.StoredCodes;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.declared.Settings;
import dev.permittable.acl.jpa.internal.declared.UndeclaredRoutes;
import dev.permittable.acl.jpa.internal.restrict.ViewUnit;
import dev.permittable.acl.jpa.internal.session.pending.Drafts;
import dev.permittable.acl.jpa.internal.table.database.Schema;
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
    ViewUnit views,
    boolean runsJava) {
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
        new ViewUnit(
            model,
            new Acting(settings),
            new UndeclaredRoutes(model, settings.undeclaredRoutesThrow())),
        model.enforced().runJava());
  }

  public Acting acting() {
    return views.acting();
  }

  public UndeclaredRoutes undeclared() {
    return views.routes();
  }
}
