package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.spring.internal.guard.input.ObjectFields;
import dev.permittable.acl.spring.internal.setup.EntityTypes;
import jakarta.persistence.Entity;
import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** The {@code @Permittable} classes in the application's packages, where no mapping lists them. */
final class ScannedEntities {
  private final Supplier<Map<String, Class<?>>> byName;

  ScannedEntities(BeanFactory beans) {
    this.byName =
        SingletonSupplier.of(
            () ->
                scan(
                    AutoConfigurationPackages.has(beans)
                        ? AutoConfigurationPackages.get(beans)
                        : List.of()));
  }

  Map<String, Class<?>> byName() {
    return byName.get();
  }

  /** The classes on which some mask implies another route. */
  List<Class<?>> withLevels() {
    return byName().values().stream()
        .filter(
            type ->
                TypeNames.declared(type, Permittable.class).stream()
                    .flatMap(annotation -> Stream.of(annotation.masks()))
                    .anyMatch(mask -> mask.implies().length > 0))
        .toList();
  }

  /** An instance with nothing set but a blank parent, and so on up to where a class repeats. */
  static Object blank(Class<?> type) {
    Set<Class<?>> seen = new HashSet<>(Set.of(type));
    Object blank = BeanUtils.instantiateClass(type);
    for (Object child = blank; ; ) {
      Class<?> own = child.getClass();
      Field link =
          EntityTypes.parentAttribute(own)
              .map(name -> ReflectionUtils.findField(own, name))
              .orElse(null);
      Object parent =
          link == null || !seen.add(link.getType())
              ? null
              : ObjectFields.blank(link.getType()).orElse(null);
      if (link == null || parent == null) {
        return blank;
      }
      ObjectFields.write(child, link, parent);
      child = parent;
    }
  }

  private static Map<String, Class<?>> scan(List<String> packages) {
    var scanner = new ClassPathScanningCandidateComponentProvider(false);
    scanner.addIncludeFilter(new AnnotationTypeFilter(Permittable.class));
    Map<String, Class<?>> found = new TreeMap<>();
    for (String name : packages) {
      for (BeanDefinition candidate : scanner.findCandidateComponents(name)) {
        Class<?> type =
            ClassUtils.resolveClassName(Objects.requireNonNull(candidate.getBeanClassName()), null);
        Entity entity = type.getAnnotation(Entity.class);
        Permittable own = type.getDeclaredAnnotation(Permittable.class);
        Stream.of(
                own == null ? "" : own.name(),
                entity == null ? "" : entity.name(),
                type.getSimpleName())
            .filter(StringUtils::hasText)
            .findFirst()
            .ifPresent(stored -> found.put(stored, type));
      }
    }
    return found;
  }
}
