package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.Decision;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Change;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.PayloadApplicationEvent;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.event.EventListener;
import org.springframework.context.event.EventListenerFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * Calls the listeners of decisions and changes where what they save is stored. They would otherwise
 * join a transaction that has committed, or one that never flushes.
 *
 * <p>It takes each {@code @EventListener} aside by itself, since a {@code
 * TransactionalEventListener} hears nothing that is published outside a transaction.
 */
public final class ListenerCalls implements EventListenerFactory, Ordered {
  private final Supplier<Database> database;

  /** The supplier is asked on first use, since this is made before the persistence unit. */
  public ListenerCalls(Supplier<Database> database) {
    this.database = database;
  }

  @Override
  public boolean supportsMethod(Method method) {
    Class<?>[] named =
        MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
            .get(EventListener.class)
            .getClassArray("classes");
    return Arrays.stream(named.length == 0 ? method.getParameterTypes() : named)
        .anyMatch(
            type ->
                Stream.of(Decision.class, Change.class, PayloadApplicationEvent.class)
                    .anyMatch(type::isAssignableFrom));
  }

  @Override
  public ApplicationListener<?> createApplicationListener(
      String bean, Class<?> type, Method method) {
    return new ApplicationListenerMethodAdapter(bean, type, method) {
      @Override
      public void onApplicationEvent(ApplicationEvent event) {
        call(
            event instanceof PayloadApplicationEvent<?> holder ? holder.getPayload() : event,
            () -> super.onApplicationEvent(event));
      }
    };
  }

  /** After the factory of transactional listeners, and before the one that takes any method. */
  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE - 1;
  }

  AclListener around(AclListener bean) {
    return new AclListener() {
      @Override
      public void decided(Decision decision) {
        call(decision, () -> bean.decided(decision));
      }

      @Override
      public void changed(Change change) {
        call(change, () -> bean.changed(change));
      }
    };
  }

  private void call(Object event, Runnable listener) {
    if (event instanceof Change || (event instanceof Decision && !database.get().isStoring())) {
      database
          .get()
          .apart(
              () -> {
                listener.run();
                return event;
              });
    } else {
      listener.run();
    }
  }
}
