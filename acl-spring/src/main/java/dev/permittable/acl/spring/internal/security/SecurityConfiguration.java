package dev.permittable.acl.spring.internal.security;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.SubjectMapping;
import dev.permittable.acl.spring.internal.setup.AclProperties;
import dev.permittable.acl.spring.internal.setup.ActingParty;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.FormerSubject;
import java.util.Optional;
import org.springframework.aop.Advisor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** The beans that need Spring Security. */
@Configuration(value = "permittableSecurityConfiguration", proxyBeanMethods = false)
@ConditionalOnClass(Authentication.class)
@Import(Security6Configuration.class)
public final class SecurityConfiguration {
  @Bean
  @ConditionalOnMissingBean
  SubjectMapping permittableSubjectMapping(
      AclProperties settings, Catalog catalog, Database database) {
    return new DefaultSubjectMapping(settings.subject(), catalog, database);
  }

  @Bean
  SecurityActors permittableSecurityActors(
      Acl acl,
      Database database,
      SubjectMapping mapping,
      AclProperties settings,
      ObjectProvider<SecurityContextHolderStrategy> strategies) {
    SecurityContextHolderStrategy own = strategies.getIfUnique();
    return new SecurityActors(
        acl,
        database,
        mapping,
        own == null ? SecurityContextHolder::getContextHolderStrategy : () -> own,
        settings.subject().rolePrefix());
  }

  @Bean
  @ConditionalOnMissingBean
  CurrentActor currentActor(SecurityActors actors) {
    return new ActingParty.Optionally() {
      @Override
      public Actor get() {
        return actors.of(actors.authentication());
      }

      @Override
      public boolean isAnyoneThere() {
        return actors.authentication() != null;
      }
    };
  }

  @Bean
  FormerSubject permittableFormerSubject(
      SecurityActors actors, ObjectProvider<CurrentActor> current) {
    return () -> Optional.ofNullable(current.getIfUnique()).map(actors::formerSubject).orElse(null);
  }

  @Bean
  @ConditionalOnMissingBean
  static PermissionEvaluator aclPermissionEvaluator(ApplicationContext beans) {
    return new AclPermissionEvaluator(beans);
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static Advisor permittableAroundFilters() {
    return FilteredRows.aroundFilters();
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static Advisor permittableInsideFilters() {
    return FilteredRows.insideFilters();
  }
}
