package dev.permittable.acl.jpa.internal.scope;

import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.internal.draft.Drafts;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.session.Settings;
import dev.permittable.acl.jpa.internal.sql.Schema;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** Everything the library keeps for one session factory. It holds no entry, role or answer. */
public record FactoryScope(
    Model model,
    Schema schema,
    Settings settings,
    HibernateCriteriaBuilder builder,
    boolean cachesQueries,
    List<AclListener> listeners,
    Drafts drafts) {
  public FactoryScope(
      Model model,
      Schema schema,
      Settings settings,
      HibernateCriteriaBuilder builder,
      boolean cachesQueries) {
    this(
        model,
        schema,
        settings,
        builder,
        cachesQueries,
        new CopyOnWriteArrayList<>(),
        new Drafts());
  }
}
