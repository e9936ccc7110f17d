package dev.permittable.acl.spring.repository.payroll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.RestrictedEntityManager;
import dev.permittable.acl.spring.internal.admin.AdminProperties;
import dev.permittable.acl.spring.internal.api.ApiProperties;
import dev.permittable.acl.spring.internal.setup.AclProperties;
import dev.permittable.acl.spring.internal.setup.NativeHints;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.beans.factory.aot.AotServices;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** What builds, IDEs and dashboards get of an application. */
class OperatingTest extends InPayroll {
  @Test
  void timersGoToTheApplicationsRegistry() throws Exception {
    restart(List.of(SimpleMeterRegistry.class));
    read("ann", "/plain/people");
    assertThat(
            context
                .getBean(MeterRegistry.class)
                .get("permittable.lists")
                .tags("entity", "Person", "route", "people#show")
                .timer()
                .count())
        .isPositive();
  }

  @Test
  void anAheadOfTimeBuildHearsOfPoliciesProxiesAndEveryResource() throws Exception {
    assertThat(AotServices.factories().load(BeanFactoryInitializationAotProcessor.class))
        .hasAtLeastOneElementOfType(NativeHints.class);
    RuntimeHints hints = new RuntimeHints();
    NativeHints.register(hints, context.getBeanFactory());
    assertThat(hints)
        .matches(RuntimeHintsPredicates.proxies().forInterfaces(RestrictedEntityManager.class))
        .matches(RuntimeHintsPredicates.reflection().onType(AclProperties.RoleSettings.class));
    for (Class<?> type :
        List.of(
            Payroll.People.class,
            org.hibernate.graph.RootGraph.class,
            org.hibernate.query.sqm.tree.from.SqmEntityJoin.class)) {
      assertThat(hints)
          .matches(
              RuntimeHintsPredicates.reflection()
                  .onType(type)
                  .withMemberCategory(MemberCategory.INVOKE_DECLARED_CONSTRUCTORS));
    }
    List<String> shipped = new ArrayList<>();
    for (String folder : List.of("db/acl", "db/changelog/acl", "dev/permittable/acl")) {
      for (Resource file :
          new PathMatchingResourcePatternResolver()
              .getResources("classpath*:" + folder + "/**/*.*")) {
        shipped.add(file.getURL().toString().replaceFirst(".*/(" + folder + "/.*)", "$1"));
      }
    }
    shipped.removeIf(path -> path.endsWith(".class"));
    assertThat(shipped)
        .hasSizeGreaterThan(20)
        .allMatch(path -> RuntimeHintsPredicates.resource().forResource(path).test(hints));
  }

  @Test
  void everyPropertyHasMetadata() throws Exception {
    List<Object> described = new ArrayList<>();
    for (Resource file :
        new PathMatchingResourcePatternResolver()
            .getResources("classpath*:META-INF/spring-configuration-metadata.json")) {
      List<?> properties =
          (List<?>)
              JsonParserFactory.getJsonParser()
                  .parseMap(file.getContentAsString(StandardCharsets.UTF_8))
                  .get("properties");
      properties.stream()
          .map(property -> ((Map<?, ?>) property).get("name"))
          .filter(name -> name.toString().startsWith("permittable."))
          .forEach(described::add);
    }
    assertThat(described)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(
                    keys("permittable", AclProperties.class),
                    keys("permittable.admin", AdminProperties.class),
                    keys("permittable.api", ApiProperties.class))
                .flatMap(keys -> keys)
                .toList());
  }

  private static Stream<String> keys(String prefix, Class<?> type) {
    return !type.isRecord()
        ? Stream.of(prefix).filter(key -> type != Map.class)
        : Stream.of(type.getRecordComponents())
            .flatMap(
                part ->
                    keys(
                        prefix + '.' + DataObjectPropertyName.toDashedForm(part.getName()),
                        part.getType()));
  }
}
