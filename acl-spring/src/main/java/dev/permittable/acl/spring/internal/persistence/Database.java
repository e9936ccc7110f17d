package dev.permittable.acl.spring.internal.persistence;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.EntityType;
import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The persistence unit, for code that may run outside the application's transactions. */
public final class Database {
  private final EntityManagerFactory factory;
  private final EntityManager entityManager;
  private final TransactionTemplate reading;
  private final TransactionTemplate writing;

  public Database(EntityManagerFactory factory, PlatformTransactionManager transactions) {
    this.factory = factory;
    this.entityManager = SharedEntityManagerCreator.createSharedEntityManager(factory);
    this.writing = new TransactionTemplate(transactions);
    this.reading = new TransactionTemplate(transactions);
    this.reading.setReadOnly(true);
  }

  public EntityManager entityManager() {
    return entityManager;
  }

  /** Runs in the caller's transaction, or else in a read-only one. */
  public <T> T read(Supplier<T> work) {
    return Objects.requireNonNull(reading.execute(status -> work.get()));
  }

  /**
   * Like {@link #read}, but begins no transaction on an entity manager that is open for the view:
   * that would make it forget the entries it has read, and a page of checks would not batch.
   */
  public <T> T ask(Supplier<T> work) {
    return EntityManagerFactoryUtils.getTransactionalEntityManager(factory) != null
        ? work.get()
        : read(work);
  }

  public void write(Runnable work) {
    writing.executeWithoutResult(status -> work.run());
  }

  /** The mapping of an entity class, or an {@link IllegalArgumentException}. */
  public EntityType<?> typeOf(Class<?> type) {
    return factory.getMetamodel().entity(type);
  }
}
