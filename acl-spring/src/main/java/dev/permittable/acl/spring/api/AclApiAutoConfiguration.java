package dev.permittable.acl.spring.api;

import dev.permittable.acl.form.internal.EndText;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.api.ApiProperties;
import dev.permittable.acl.spring.internal.api.ApiRoutes;
import dev.permittable.acl.spring.internal.api.Receivers;
import dev.permittable.acl.spring.internal.api.SharingCalls;
import dev.permittable.acl.spring.internal.setup.AclProperties;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.ModuleSwitch;
import dev.permittable.acl.spring.internal.setup.PersistenceUnitSettings;
import dev.permittable.acl.spring.internal.setup.SignInKey;
import jakarta.persistence.EntityManagerFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * Serves the JSON API when {@code permittable.api.enabled} is true. Spring Boot applies it; it is
 * public only so that it can be named in an exclusion. It has no state.
 */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(RouterFunction.class)
@ConditionalOnProperty(name = "permittable.api.enabled", havingValue = "true")
@Conditional(ModuleSwitch.On.class)
@EnableConfigurationProperties(ApiProperties.class)
public final class AclApiAutoConfiguration {
  AclApiAutoConfiguration() {}

  @Bean
  RouterFunction<ServerResponse> aclApi(
      ApiProperties properties,
      Environment environment,
      Acl acl,
      CurrentActor currentActor,
      EntityManagerFactory factory,
      Database database) {
    Receivers receivers =
        new Receivers(
            acl,
            SignInKey.of(
                AclProperties.of(environment).subject(), acl.catalog().subjectTypes(), database),
            PersistenceUnitSettings.subjectTypesOf(factory));
    return new ApiRoutes(
            new SharingCalls(
                acl,
                currentActor,
                receivers,
                new EndText(PersistenceUnitSettings.clockOf(factory))),
            database)
        .under(properties.path());
  }
}
