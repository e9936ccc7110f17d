package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.event.spi.AbstractCollectionEvent;
import org.jspecify.annotations.Nullable;

/** Reads an event's session, whose method differs in class and return type between versions. */
final class Events {
  private static final ClassValue<MethodHandle> SESSION =
      new ClassValue<>() {
        @Override
        protected MethodHandle computeValue(Class<?> event) {
          try {
            return MethodHandles.publicLookup()
                .unreflect(event.getMethod("getSession"))
                .asType(
                    MethodType.methodType(SharedSessionContractImplementor.class, Object.class));
          } catch (ReflectiveOperationException failure) {
            throw LateBound.unsupported("its events", failure);
          }
        }
      };

  private Events() {}

  /**
   * Null for the events of a stateless session before Hibernate 7.2, and for its collections'
   * since.
   */
  static @Nullable SharedSessionContractImplementor session(Object event) {
    try {
      return (SharedSessionContractImplementor) SESSION.get(event.getClass()).invokeExact(event);
    } catch (NullPointerException failure) {
      // Such an event has no session, and its getter does not allow for that.
      if (event instanceof AbstractCollectionEvent) {
        return null;
      }
      throw failure;
    } catch (RuntimeException | Error failure) {
      throw failure;
    } catch (Throwable impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
