package dev.permittable.acl.spring.internal.json;

import dev.permittable.acl.spring.internal.setup.Database;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** The beans that filter responses. It is no {@code @Configuration}, so that no scan finds it. */
@ConditionalOnClass(name = "org.springframework.web.servlet.View")
@Import({JsonConfiguration.Jackson3.class, JsonConfiguration.Jackson2.class})
public final class JsonConfiguration {
  JsonConfiguration() {}

  /**
   * Nothing here asks for the persistence unit before it is needed, which may itself need a mapper.
   */
  @Bean
  Readers permittableReaders(ObjectProvider<Database> database) {
    return new Readers(SingletonSupplier.of(() -> database.getObject()));
  }

  @Bean
  Responses permittableResponses(Readers readers) {
    return new Responses(readers);
  }

  @Bean
  MapperAudit permittableMapperAudit(
      ObjectProvider<RequestMappingHandlerAdapter> adapters, Readers readers) {
    return new MapperAudit(adapters, readers::areNeeded);
  }

  @ConditionalOnClass(name = "tools.jackson.databind.ObjectMapper")
  static final class Jackson3 {
    @Bean
    tools.jackson.databind.JacksonModule permittableJackson3Module(Responses responses) {
      return Jackson3Filter.module(responses);
    }
  }

  @ConditionalOnClass(name = "com.fasterxml.jackson.databind.ObjectMapper")
  static final class Jackson2 {
    @Bean
    com.fasterxml.jackson.databind.Module permittableJackson2Module(Responses responses) {
      return Jackson2Filter.module(responses);
    }
  }
}
