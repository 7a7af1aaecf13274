/** Only needed on the module path. */
module com.example.consumer {
    requires dev.variate.bundle;
}
