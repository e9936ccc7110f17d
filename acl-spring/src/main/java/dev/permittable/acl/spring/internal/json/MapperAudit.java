package dev.permittable.acl.spring.internal.json;

import dev.permittable.acl.internal.reflect.Beans;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Stops start-up if Spring MVC would write responses with a mapper that lacks the filter. */
record MapperAudit(ObjectProvider<RequestMappingHandlerAdapter> adapters, Supplier<Boolean> needed)
    implements SmartInitializingSingleton {
  static final String MODULE = "permittable";

  @Override
  public void afterSingletonsInstantiated() {
    if (needed.get()) {
      adapters.forEach(
          adapter -> reachable(adapter.getMessageConverters()).forEach(MapperAudit::check));
    }
  }

  /** Boot 3 keeps Spring's default converter behind its own, where it never writes. */
  private static List<HttpMessageConverter<?>> reachable(List<HttpMessageConverter<?>> all) {
    Set<List<Object>> seen = new HashSet<>();
    return all.stream()
        .filter(
            converter ->
                seen.add(List.of(converter.getClass(), converter.getSupportedMediaTypes())))
        .toList();
  }

  private static void check(HttpMessageConverter<?> converter) {
    // Boot adds its modules only to the JSON mapper, so the other formats cannot be filtered.
    if (converter.canWrite(Map.class, MediaType.APPLICATION_JSON) && !hasModule(converter)) {
      throw new IllegalStateException(
          converter.getClass().getSimpleName()
              + " writes responses with a mapper that would show hidden rows;"
              + " build it from Boot's builder, or register the bean permittableJackson"
              + (isOf(converter, "AbstractJacksonHttpMessageConverter") ? 3 : 2)
              + "Module with it");
    }
  }

  private static boolean hasModule(HttpMessageConverter<?> converter) {
    return isOf(converter, "AbstractJacksonHttpMessageConverter")
        ? Jackson3Filter.isIn(converter)
        : !isOf(converter, "AbstractJackson2HttpMessageConverter")
            || Jackson2Filter.isIn(converter);
  }

  /** By name, since an application has the classes of only one generation. */
  private static boolean isOf(HttpMessageConverter<?> converter, String simpleName) {
    return Beans.lineage(converter.getClass()).stream()
        .anyMatch(type -> type.getSimpleName().equals(simpleName));
  }
}
