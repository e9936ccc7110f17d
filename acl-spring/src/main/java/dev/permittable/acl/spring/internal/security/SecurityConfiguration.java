package dev.permittable.acl.spring.internal.security;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.SubjectMapping;
import dev.permittable.acl.spring.internal.persistence.Database;
import dev.permittable.acl.spring.internal.setup.AclProperties;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** The beans that need Spring Security. */
@Configuration(value = "permittableSecurityConfiguration", proxyBeanMethods = false)
@ConditionalOnClass(Authentication.class)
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
    return () -> actors.of(actors.authentication());
  }

  @Bean
  @ConditionalOnMissingBean
  static PermissionEvaluator aclPermissionEvaluator(ApplicationContext beans) {
    return new AclPermissionEvaluator(beans);
  }

  /**
   * Spring Security 6 does not look for an evaluator bean; this is its default handler, with one.
   */
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(GrantedAuthorityDefaults.class)
  @ConditionalOnMissingClass(
      "org.springframework.security.authorization.AuthorizationManagerFactory")
  static final class Security6 {
    private Security6() {}

    @Bean
    @ConditionalOnMissingBean
    @SuppressWarnings("deprecation") // The replacements came with version 7.
    static MethodSecurityExpressionHandler permittableExpressionHandler(
        ObjectProvider<PermissionEvaluator> evaluator,
        ObjectProvider<RoleHierarchy> hierarchy,
        ObjectProvider<GrantedAuthorityDefaults> defaults) {
      DefaultMethodSecurityExpressionHandler handler = new DefaultMethodSecurityExpressionHandler();
      evaluator.ifUnique(handler::setPermissionEvaluator);
      hierarchy.ifAvailable(handler::setRoleHierarchy);
      defaults.ifAvailable(given -> handler.setDefaultRolePrefix(given.getRolePrefix()));
      return handler;
    }
  }
}
