package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.internal.text.Mistakes;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ConfigurableApplicationContext;

/** Stops start-up if a guard holds a mistake or would never be asked, and lists them all. */
public record GuardAudit(
    MethodGuardProcessor methods,
    ObjectProvider<HandlerAudit> handlers,
    ConfigurableApplicationContext beans)
    implements SmartInitializingSingleton {
  /** The part of the audit that needs Spring MVC. */
  public interface HandlerAudit {
    void audit(Mistakes mistakes);
  }

  @Override
  public void afterSingletonsInstantiated() {
    Mistakes mistakes = new Mistakes();
    List<GuardedBean> guarded = methods.audit(beans.getBeanFactory(), mistakes);
    HandlerAudit audit = handlers.getIfAvailable();
    if (audit != null) {
      audit.audit(mistakes);
    } else if (beans.containsBean("webHandler")) {
      for (GuardedBean bean : guarded) {
        bean.handlers()
            .forEach(
                handler ->
                    mistakes.add(
                        bean.type(),
                        handler.method().getName()
                            + "(): guards do not run in WebFlux; remove the annotation, and call check in the handler"));
      }
    }
    mistakes.throwIfAny();
    guarded.forEach(SelfCalls::warnOf);
  }
}
