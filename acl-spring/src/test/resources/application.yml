# Spring Data REST is on the class path for the one test that turns it back on.
spring.autoconfigure.exclude:
  - org.springframework.boot.data.rest.autoconfigure.DataRestAutoConfiguration
  - org.springframework.boot.autoconfigure.data.rest.RepositoryRestMvcAutoConfiguration
