package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.jpa.RestrictedEntityManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.BindableRuntimeHintsRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.util.ClassUtils;

/**
 * Tells an ahead-of-time build what the library reaches by reflection, proxies and resources.
 * Spring itself covers the entities.
 */
public final class NativeHints implements BeanFactoryInitializationAotProcessor {
  private static final List<String> RESOURCES =
      List.of(
          "db/changelog/acl/*",
          "db/acl/*",
          "db/acl/*/*",
          "dev/permittable/acl/form/*.properties",
          "dev/permittable/acl/spring/internal/admin/part/admin.css",
          "dev/permittable/acl/spring/internal/api/openapi.json");

  private static final List<String> PROXIES =
      List.of(
          RestrictedEntityManager.class.getName(),
          "jakarta.persistence.EntityManager",
          "org.hibernate.query.Query",
          "org.hibernate.sql.ast.tree.from.TableGroup",
          "org.hibernate.engine.jdbc.mutation.MutationExecutor");

  /**
   * Where the classes are whose members differ between Hibernate's lines, and are found by name.
   */
  private static final Pattern LATE_BOUND =
      Pattern.compile(
          "org\\.hibernate\\.(query\\.sqm\\.(tree|internal|spi|function)\\..*|graph\\..*|event\\.spi\\..*Event|.*SoftDeleteMapping.*|LockOptions|.*\\.Filter(Definition|Impl))");

  @Override
  public BeanFactoryInitializationAotContribution processAheadOfTime(
      ConfigurableListableBeanFactory beans) {
    return (generation, code) -> register(generation.getRuntimeHints(), beans);
  }

  public static void register(RuntimeHints hints, ConfigurableListableBeanFactory beans) {
    RESOURCES.forEach(hints.resources()::registerPattern);
    for (String type : PROXIES) {
      hints.proxies().registerJdkProxy(TypeReference.of(type));
      hints.reflection().registerType(TypeReference.of(type), MemberCategory.INVOKE_PUBLIC_METHODS);
    }
    BindableRuntimeHintsRegistrar.forTypes(AclProperties.class).registerHints(hints);
    hibernateClasses(beans)
        .filter(LATE_BOUND.asMatchPredicate())
        .forEach(
            type ->
                hints
                    .reflection()
                    .registerType(
                        TypeReference.of(type),
                        MemberCategory.INVOKE_PUBLIC_METHODS,
                        MemberCategory.INVOKE_DECLARED_CONSTRUCTORS));
    hints
        .reflection()
        .registerType(
            TypeReference.of("org.hibernate.query.sqm.tree.domain.AbstractSqmFrom"),
            type -> type.withField("joins"));
    policies(beans)
        .forEach(
            policy ->
                hints
                    .reflection()
                    .registerType(
                        TypeReference.of(policy), MemberCategory.INVOKE_DECLARED_CONSTRUCTORS));
  }

  private static Stream<String> hibernateClasses(ConfigurableListableBeanFactory beans) {
    try {
      return Stream.of(
              new PathMatchingResourcePatternResolver(beans.getBeanClassLoader())
                  .getResources("classpath*:org/hibernate/**/*.class"))
          .map(
              file ->
                  file.getDescription()
                      .replaceFirst(".*/(org/hibernate/[^.]*)\\.class.*", "$1")
                      .replace('/', '.'))
          .filter(name -> !name.matches(".*(\\$[0-9].*|-info)"));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static Stream<String> policies(ConfigurableListableBeanFactory beans) {
    Stream<String> ofEntities =
        beans.getBeanProvider(PersistenceManagedTypes.class).stream()
            .flatMap(types -> types.getManagedClassNames().stream())
            .flatMap(
                name ->
                    TypeNames.declared(
                        ClassUtils.resolveClassName(name, beans.getBeanClassLoader()),
                        Permittable.class)
                        .stream())
            .flatMap(declared -> Stream.of(declared.policy()))
            .map(Class::getName);
    return Stream.concat(
        ofEntities, Stream.ofNullable(AclProperties.of(beans.getBean(Environment.class)).policy()));
  }
}
