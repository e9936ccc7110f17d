package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.change.write.Proposals;
import dev.permittable.acl.jpa.internal.change.write.RowChange;
import dev.permittable.acl.jpa.internal.change.write.WriteJudge;
import dev.permittable.acl.jpa.internal.session.StandIn;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import java.sql.Connection;
import java.util.function.Function;
import org.hibernate.CacheMode;
import org.hibernate.FlushMode;
import org.hibernate.SessionBuilder;
import org.hibernate.SessionFactory;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/**
 * A second session on the application's connection, for the length of one judgement. It has none of
 * the application's objects and no cache, so it sees the stored state, and it never writes.
 */
final class Witness extends HibernateSession {
  private final SessionScope scope;
  private final Proposals proposals;

  private Witness(SessionImplementor session, FactoryScope factory, RowChange.Added added) {
    super(session, factory.model(), () -> {});
    scope =
        new SessionScope(factory, this, new SessionStatements(session, factory.schema().vendor()));
    proposals = new Proposals(factory.model(), this, scope.loader, scope.presence, added);
  }

  /**
   * Gives the work a judge that sees what a session has written so far.
   *
   * @param rows how many rows of a class are worth loading at once
   */
  static <T> T call(
      SessionImplementor of,
      Scopes scopes,
      RowChange.Added added,
      int rows,
      Function<WriteJudge, T> work) {
    of.getJdbcCoordinator().executeBatch();
    return of.doReturningWork(
        connection -> {
          try (SessionImplementor session = open(of, connection)) {
            // The properties too, since find in Hibernate 6 goes by those alone.
            session.setProperty("jakarta.persistence.cache.retrieveMode", CacheRetrieveMode.BYPASS);
            session.setProperty("jakarta.persistence.cache.storeMode", CacheStoreMode.BYPASS);
            session.setCacheMode(CacheMode.IGNORE);
            session.setDefaultReadOnly(true);
            if (rows > 1) {
              session.setFetchBatchSize(Math.min(rows, Jdbc.CHUNK));
            }
            Witness witness = new Witness(session, scopes.factory(), added);
            scopes.adopt(session, witness.scope);
            return witness.unfiltered(false, () -> work.apply(witness.judge()));
          }
        });
  }

  private static SessionImplementor open(SessionImplementor of, Connection connection) {
    SessionFactory factory = of.getFactory();
    SessionBuilder options =
        factory
            .withOptions()
            .connection(connection)
            .autoJoinTransactions(false)
            .flushMode(FlushMode.MANUAL);
    Object tenant = of.getTenantIdentifierValue();
    return (SessionImplementor)
        (tenant == null ? options : options.tenantIdentifier(tenant)).openSession();
  }

  private WriteJudge judge() {
    return new WriteJudge(
        scope.model,
        scope.loader,
        scope.attributes,
        scope.entityDecisions,
        scope.namedRules,
        proposals);
  }

  @Override
  public boolean manages(Object entity) {
    return standIn(entity) != null || super.manages(entity);
  }

  @Override
  public boolean awaitsInsert(Object entity) {
    return proposals.isNew(entity);
  }

  @Override
  public boolean isRemoved(Object entity) {
    return proposals.isUnjudged(entity);
  }

  @Override
  public @Nullable StandIn standIn(Object entity) {
    return proposals.known(entity);
  }

  @Override
  public @Nullable Object added(Class<?> type, Object id) {
    return proposals.added(type, id);
  }
}
