package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.declared.ModelReader;
import dev.permittable.acl.jpa.internal.declared.Settings;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.BootFacts;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Schema;
import org.hibernate.SessionFactory;
import org.hibernate.SessionFactoryObserver;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.boot.model.relational.QualifiedTableName;
import org.hibernate.boot.registry.classloading.spi.ClassLoaderService;
import org.hibernate.boot.spi.BootstrapContext;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.integrator.spi.Integrator;
import org.hibernate.service.spi.SessionFactoryServiceRegistry;

/** Found by Hibernate's service loader; registers the listeners with each session factory. */
public final class AclIntegrator implements Integrator {

  @Override
  @SuppressWarnings(
      "deprecation") // Hibernate 7 offers an integrator no other way to observe start-up.
  public void integrate(
      Metadata metadata, BootstrapContext context, SessionFactoryImplementor factory) {
    if (!Versions.admit(metadata.getEntityBindings())) {
      return;
    }
    BootFacts facts = BootModel.read(metadata);
    boolean annotated = facts.entityNames().keySet().stream().anyMatch(TypeNames::isAnnotated);
    Scopes scopes = new Scopes(() -> start(factory, facts));
    boolean enforced =
        facts.entityNames().keySet().stream()
            .anyMatch(type -> type.isAnnotationPresent(Enforced.class));
    new SessionListeners(scopes).register(factory, annotated, enforced);
    if (annotated) {
      OlderSchema.refuseIfValidating(factory, () -> qualified(factory, AclTable.ENTRY.name()));
      // The runtime model exists only once the factory is built.
      factory.addObserver(
          new SessionFactoryObserver() {
            @Override
            public void sessionFactoryCreated(SessionFactory created) {
              HiddenLoads.start(scopes, factory.getEventEngine().getListenerRegistry());
            }
          });
    }
  }

  private static FactoryScope start(SessionFactoryImplementor factory, BootFacts facts) {
    Settings settings =
        Settings.of(
            factory.getProperties(),
            factory.getServiceRegistry().requireService(ClassLoaderService.class)::classForName);
    Model model = ModelReader.read(new MappedUnit(factory, facts), settings);
    Dialect dialect = factory.getJdbcServices().getDialect();
    Schema schema =
        new Schema(
            new BootConnection(factory.getServiceRegistry()).vendor(dialect),
            factory.getSessionFactoryOptions().isMultiTenancyEnabled() || !facts.tenants(),
            table -> qualified(factory, table));
    return new FactoryScope(model, schema, settings, new HibernateCriteria(factory, model));
  }

  private static String qualified(SessionFactoryImplementor factory, String table) {
    return factory
        .getSqlStringGenerationContext()
        .format(new QualifiedTableName((Identifier) null, null, Identifier.toIdentifier(table)));
  }

  @Override
  public void disintegrate(
      SessionFactoryImplementor factory, SessionFactoryServiceRegistry registry) {
    // Everything the library keeps hangs from the listeners, and goes with the factory.
  }
}
