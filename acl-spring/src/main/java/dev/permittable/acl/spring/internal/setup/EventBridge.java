package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.Decision;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.Change;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationEventPublisher;

/** Publishes decisions and changes as application events, and registers the listener beans. */
public final class EventBridge
    implements InitializingBean, SmartInitializingSingleton, DisposableBean {
  private final Catalog catalog;
  private final ApplicationEventPublisher publisher;
  private final ObjectProvider<AclListener> beans;
  private final ListenerCalls calls;
  private final List<AclListener> registered = new ArrayList<>();

  public EventBridge(
      Catalog catalog,
      ApplicationEventPublisher publisher,
      ObjectProvider<AclListener> beans,
      ListenerCalls calls) {
    this.calls = calls;
    this.catalog = catalog;
    this.publisher = publisher;
    this.beans = beans;
  }

  @Override
  public void afterPropertiesSet() {
    register(
        new AclListener() {
          @Override
          public void decided(Decision decision) {
            publisher.publishEvent(decision);
          }

          @Override
          public void changed(Change change) {
            publisher.publishEvent(change);
          }
        });
  }

  @Override
  public void afterSingletonsInstantiated() {
    beans.orderedStream().map(calls::around).forEach(this::register);
  }

  @Override
  public void destroy() {
    registered.forEach(catalog::removeListener);
  }

  private void register(AclListener listener) {
    catalog.addListener(listener);
    registered.add(listener);
  }
}
