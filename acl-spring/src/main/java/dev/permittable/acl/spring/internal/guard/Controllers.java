package dev.permittable.acl.spring.internal.guard;

import java.lang.reflect.Method;
import java.util.List;
import org.springframework.stereotype.Controller;

/** Tells the methods that Spring MVC calls, and an interceptor guards, from all others. */
public final class Controllers {
  private static final String DATA_REST =
      "org.springframework.data.rest.webmvc.BasePathAwareController";
  private static final List<String> MAPPINGS =
      List.of(
          "org.springframework.web.bind.annotation.RequestMapping",
          "org.springframework.web.service.annotation.HttpExchange");
  private static final List<String> OTHER_MAPPINGS =
      List.of(
          "org.springframework.messaging.handler.annotation.MessageMapping",
          "org.springframework.messaging.simp.annotation.SubscribeMapping",
          "org.springframework.graphql.data.method.annotation.SchemaMapping",
          "org.springframework.graphql.data.method.annotation.BatchMapping");

  private Controllers() {}

  public static boolean isOfDataRest(Class<?> type) {
    return GuardAnnotations.annotationsOf(type).isPresent(DATA_REST);
  }

  public static boolean isHandler(Class<?> type, Method method) {
    return (GuardAnnotations.annotationsOf(type).isPresent(Controller.class) || isOfDataRest(type))
        && MAPPINGS.stream().anyMatch(GuardAnnotations.annotationsOf(method)::isPresent);
  }

  /** Whether a message or a GraphQL query leads to the method. */
  public static boolean isOtherEndpoint(Method method) {
    return OTHER_MAPPINGS.stream().anyMatch(GuardAnnotations.annotationsOf(method)::isPresent);
  }
}
