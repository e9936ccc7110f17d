package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.sql.Schema;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/** Everything the library keeps for one session factory. It holds no entry, role or answer. */
public final class Unit {
  private final SessionFactoryImplementor factory;
  private final Model model;
  private final Schema schema;
  private final Settings settings;
  private final boolean tenants;
  private final List<AclListener> listeners = new CopyOnWriteArrayList<>();
  private final Drafts drafts = new Drafts();

  /** A session keeps its work alive, as a transaction observer; this map keeps neither. */
  private final WeakIdentityMap<WeakReference<Work>> works = new WeakIdentityMap<>();

  public Unit(SessionFactoryImplementor factory, Model model, boolean tenants) {
    this.factory = factory;
    this.model = model;
    this.tenants = tenants;
    schema = new Schema(factory);
    settings = Settings.of(factory.getProperties());
  }

  public SessionFactoryImplementor factory() {
    return factory;
  }

  public Model model() {
    return model;
  }

  public Schema schema() {
    return schema;
  }

  public Settings settings() {
    return settings;
  }

  /** Whether tenants share the tables and are told apart by {@code @TenantId}. */
  public boolean hasTenants() {
    return tenants;
  }

  public List<AclListener> listeners() {
    return listeners;
  }

  public Drafts drafts() {
    return drafts;
  }

  public @Nullable Work existingWork(SharedSessionContractImplementor session) {
    WeakReference<Work> work = works.get(session);
    return work == null ? null : work.get();
  }

  public Work work(SharedSessionContractImplementor session) {
    Work work = existingWork(session);
    if (work == null) {
      work = new Work(this, session);
      session.getTransactionCoordinator().addObserver(work);
      works.put(session, work.handle());
    }
    return work;
  }
}
