package dev.permittable.acl.jpa.internal.restrict;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** What the proxies of a view have in common. */
abstract class Forwarding implements InvocationHandler {
  @Override
  @SuppressWarnings("ReferenceEquality") // A proxy equals only itself.
  public final @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) {
    Object[] arguments = given == null ? new Object[0] : given;
    return switch (method.getName()) {
      case "equals" -> proxy == arguments[0];
      case "hashCode" -> System.identityHashCode(proxy);
      case "toString" -> toString();
      case "unwrap" -> unwrap(proxy, (Class<?>) arguments[0]);
      default -> handle(proxy, method, arguments);
    };
  }

  abstract @Nullable Object handle(Object proxy, Method method, Object[] arguments);

  Object unwrap(Object proxy, @Nullable Class<?> type) {
    if (type == null || type.isInstance(proxy)) {
      return proxy;
    }
    throw wayOut("unwrap(" + type.getSimpleName() + ".class)");
  }

  static PersistenceException wayOut(String call) {
    return new PersistenceException(
        "A restricted view refuses "
            + call
            + ", which would reach rows unfiltered; call it on the plain entity manager");
  }

  static @Nullable Object call(Object target, Method method, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException cause
          ? cause
          : new PersistenceException(failure.getCause());
    } catch (IllegalAccessException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
