package dev.permittable.acl.spring.internal.repository;

import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.ModuleSwitch;
import java.util.Map;
import java.util.Optional;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.data.rest.core.mapping.ResourceMappings;
import org.springframework.util.function.SingletonSupplier;

/**
 * The beans behind {@code @Restricted}. It is no {@code @Configuration}, so that no scan finds it.
 */
@ConditionalOnClass(name = "org.springframework.data.jpa.repository.JpaRepository")
@Import(RestrictionConfiguration.RestAssociations.class)
public final class RestrictionConfiguration {
  RestrictionConfiguration() {}

  @Bean
  static RestrictedRepositories permittableRestrictedRepositories(
      ObjectProvider<CurrentActor> actor,
      ObjectProvider<Database> database,
      Environment environment) {
    return new RestrictedRepositories(
        SingletonSupplier.of(() -> actor.getObject()),
        SingletonSupplier.of(() -> Optional.ofNullable(database.getIfAvailable())),
        ModuleSwitch.isOn(environment));
  }

  /**
   * A generated repository has an entity manager of its own, which nothing restricts. To generate
   * one, Spring Data also starts Hibernate with a dialect that the library cannot work on.
   */
  @Bean
  static BeanFactoryPostProcessor permittableNoGeneratedRepositories(
      ConfigurableEnvironment environment) {
    Map<String, Object> off = Map.of("spring.aot.jpa.repositories.enabled", false);
    return beans ->
        environment.getPropertySources().addFirst(new MapPropertySource("permittable", off));
  }

  @ConditionalOnClass(name = "org.springframework.data.rest.webmvc.RepositoryRestController")
  static final class RestAssociations {
    @Bean
    AssociationResources permittableAssociationResources(
        CurrentActor actor, ObjectProvider<ResourceMappings> mappings, ListableBeanFactory beans) {
      return new AssociationResources(actor, mappings, beans);
    }
  }
}
