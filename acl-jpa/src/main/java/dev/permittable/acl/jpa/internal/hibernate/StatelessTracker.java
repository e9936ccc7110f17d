package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.session.WeakIdentityMap;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.function.Consumer;
import org.hibernate.StatelessSession;
import org.hibernate.engine.jdbc.mutation.MutationExecutor;
import org.hibernate.engine.jdbc.mutation.spi.BatchKeyAccess;
import org.hibernate.engine.jdbc.mutation.spi.MutationExecutorService;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.sql.model.MutationOperationGroup;

/**
 * Before 7.2, Hibernate leaves the session out of a stateless session's events. The statement
 * executor is the one place that sees both the entity and the session, so this notes the pair
 * there.
 */
final class StatelessTracker implements MutationExecutorService {
  private static final long serialVersionUID = 1L;

  private final MutationExecutorService standard;
  private final transient WeakIdentityMap<WeakReference<SharedSessionContractImplementor>>
      sessions = new WeakIdentityMap<>();
  private final transient WeakIdentityMap<Consumer<SharedSessionContractImplementor>> waiting =
      new WeakIdentityMap<>();

  StatelessTracker(MutationExecutorService standard) {
    this.standard = standard;
  }

  /** The stateless session that has just written the entity. */
  SharedSessionContractImplementor sessionOf(Object entity) {
    return Objects.requireNonNull(Objects.requireNonNull(sessions.remove(entity)).get());
  }

  /** Runs an action just before the entity's next statement. */
  void beforeWrite(Object entity, Consumer<SharedSessionContractImplementor> action) {
    waiting.put(entity, action);
  }

  @Override
  public MutationExecutor createExecutor(
      BatchKeyAccess batchKey,
      MutationOperationGroup operations,
      SharedSessionContractImplementor session) {
    MutationExecutor executor = standard.createExecutor(batchKey, operations, session);
    if (!(session instanceof StatelessSession)) {
      return executor;
    }
    // A dynamic proxy, because the interface has other methods in the version this is compiled
    // with.
    return (MutationExecutor)
        Proxy.newProxyInstance(
            MutationExecutor.class.getClassLoader(),
            new Class<?>[] {MutationExecutor.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("execute") && arguments[0] != null) {
                note(arguments[0], session);
              }
              try {
                return method.invoke(executor, arguments);
              } catch (InvocationTargetException failure) {
                throw failure.getTargetException();
              }
            });
  }

  private void note(Object entity, SharedSessionContractImplementor session) {
    Consumer<SharedSessionContractImplementor> action = waiting.remove(entity);
    if (action != null) {
      action.accept(session);
    } else {
      sessions.put(entity, new WeakReference<>(session));
    }
  }
}
