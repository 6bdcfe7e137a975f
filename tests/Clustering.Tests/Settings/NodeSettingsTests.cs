using System.Text;
using AdhdEeg.Clustering.Settings;
using AdhdEeg.Recordings;
using Microsoft.Extensions.Options;

namespace AdhdEeg.Clustering.Tests.Settings;

public sealed class NodeSettingsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Arguments_go_over_the_environment_which_goes_over_the_file()
    {
        var file = WriteSettings("""{ "HttpPort": 1234, "SeedCount": 1, "JoinSeconds": 1 }""");
        Environment.SetEnvironmentVariable("ADHDEEG_SEED_COUNT", "2");
        Environment.SetEnvironmentVariable("ADHDEEG_JOIN_SECONDS", "2");
        Environment.SetEnvironmentVariable("ADHDEEG_NO_SUCH_SETTING", "2");
        try
        {
            var options = ReadSeed("--settings", file, "--join-seconds=3.5");

            Assert.Equal(1234, options.HttpPort);
            Assert.Equal(2, options.SeedCount);
            Assert.Equal(3.5, options.JoinSeconds);
        }
        finally
        {
            Environment.SetEnvironmentVariable("ADHDEEG_SEED_COUNT", null);
            Environment.SetEnvironmentVariable("ADHDEEG_JOIN_SECONDS", null);
            Environment.SetEnvironmentVariable("ADHDEEG_NO_SUCH_SETTING", null);
        }
    }

    [Fact]
    public void A_list_may_be_an_array_and_keeps_its_order()
    {
        var file = WriteSettings("""{ "Data": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10] }""");
        Assert.Equal("0,1,2,3,4,5,6,7,8,9,10", ReadSeed("--settings", file).Data);
    }

    [Fact]
    public void A_repeated_list_argument_replaces_the_whole_list_of_the_file()
    {
        var file = WriteSettings("""{ "Data": ["/a", "/b", "/c"] }""");
        Assert.Equal(["/x", "/y"], ReadSeed("--settings", file, "--data", "/x", "--data", "/y").DataList);
    }

    [Fact]
    public void A_flag_may_stand_alone_and_the_last_of_a_repeated_value_counts()
    {
        var options = ReadSeed("--insecure-remoting", "--port", "8", "--port", "9", "--stop-with-input");

        Assert.True(options.InsecureRemoting);
        Assert.True(options.StopWithInput);
        Assert.Equal(9, options.Port);
    }

    [Theory]
    [InlineData(true, 4053, 4080)]
    [InlineData(false, 0, 0)]
    public void Only_a_seed_has_fixed_ports_by_default(bool isSeed, int port, int httpPort)
    {
        var options = NodeSettingsReader.Read([], isSeed);

        Assert.Equal(port, options.Port);
        Assert.Equal(httpPort, options.HttpPort);
    }

    [Theory]
    [InlineData("::1")]
    [InlineData("[::1]")]
    [InlineData("0:0:0:0:0:0:0:1")]
    public void A_seed_with_an_IPv6_host_is_listed_in_brackets(string host) =>
        Assert.Equal(["[::1]:4053"], ReadSeed("--host", host, "--seeds", "[::1]:4053").SeedList);

    [Fact]
    public void A_token_file_is_trimmed_and_goes_over_the_token()
    {
        File.WriteAllText(_folder["token"], "from-the-file\n");
        Assert.Equal("from-the-file", ReadSeed("--token-file", _folder["token"], "--token", "given").Token);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_file_with_a_byte_order_mark_keeps_its_letters(string encoding)
    {
        File.WriteAllText(_folder["node.json"], """{ "Store": "störe" }""", Encoding.GetEncoding(encoding));
        Assert.Equal("störe", ReadSeed("--settings", _folder["node.json"]).Store);
    }

    [Theory]
    [InlineData("""{ "Store": "störe" }""", "it is not Unicode text.")]
    [InlineData("""{ "Port": 4053.5 }""", "port: it cannot be \"4053.5\". It takes a whole number.")]
    [InlineData("""{ "Prot": 4053 }""", "Prot: there is no such setting.")]
    public void A_fault_in_the_file_names_the_file(string json, string cause)
    {
        var file = _folder["node.json"];
        File.WriteAllText(file, json, Encoding.Latin1);

        var error = Assert.Throws<InputException>(() => ReadSeed("--settings", file));

        Assert.StartsWith($"{file}: {cause}", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--prot 1", "prot: there is no such setting. Did you mean port")]
    [InlineData("--embedded", "embedded: there is no such setting.")]
    [InlineData("--port 1 stray", "argument 3: it is not a setting.")]
    [InlineData("--http-port many", "http-port: it cannot be \"many\". It takes a whole number.")]
    [InlineData("--port=", "port: it cannot be \"\". It takes a whole number.")]
    [InlineData("--cores 99999999999", "cores: it cannot be \"99999999999\". It takes a whole number.")]
    [InlineData("--insecure-remoting yes", "insecure-remoting: it cannot be \"yes\". It takes true or false.")]
    [InlineData("--join-seconds soon", "join-seconds: it cannot be \"soon\". It takes a number.")]
    [InlineData("--store", "store: it needs a value.")]
    [InlineData("--store --port 1", "store: it needs a value.")]
    [InlineData("--settings=", "settings: it is empty.")]
    [InlineData("--settings absent.json", "absent.json: there is no such file of settings.")]
    public void Settings_that_cannot_be_read_are_named(string arguments, string message)
    {
        var error = Assert.Throws<InputException>(() => ReadSeed(arguments.Split(' ')));
        Assert.StartsWith(message, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--host 10.1.2.3", "host: beyond loopback, nodes need mutual TLS.")]
    [InlineData("--host 0.0.0.0", "host: it must be a name or an address")]
    [InlineData("--host [::]", "host: it must be a name or an address")]
    [InlineData("--host 127.0.0.1:4053", "host: it must be a name or an address")]
    [InlineData("--host fd00::1", "host: beyond loopback, nodes need mutual TLS.")]
    [InlineData("--http-host ::", "http-host: beyond loopback, commands need a token.")]
    [InlineData("--http-host 0.0.0.0", "http-host: beyond loopback, commands need a token.")]
    [InlineData("--http-host 0.0.0.0 --token 123456789012345", "token: it must have at least 16 characters.")]
    [InlineData("--token=", "token: it must have at least 16 characters.")]
    [InlineData("--token-file absent", "token-file: there is no file absent.")]
    [InlineData("--tls-certificate tls.crt", "tls-certificate: it and tls-authority go together.")]
    [InlineData("--http-port 65536", "http-port: a port is a number up to 65535.")]
    [InlineData("--seeds other", "seeds: write each as HOST:PORT.")]
    [InlineData("--host ::1 --seeds ::1:4053", "seeds: write each as HOST:PORT. An IPv6 address goes in brackets")]
    [InlineData("--seeds other:4053", "seeds: a seed must be in the list")]
    [InlineData("--seeds 127.0.0.1:4053 --kubernetes-selector a=b", "seeds: give either it or kubernetes-selector.")]
    [InlineData("--store=", "store: it is empty.")]
    [InlineData("--http-certificate=", "http-certificate: it is empty.")]
    [InlineData("--tls-certificate= --tls-authority ca.crt", "tls-certificate: it is empty.")]
    [InlineData("--tls-certificate tls.crt --tls-authority=", "tls-authority: it is empty.")]
    [InlineData("--cores 0", "cores: it must be at least 1.")]
    [InlineData("--seed-count 0", "seed-count: it must be at least 1.")]
    [InlineData("--failure-seconds 1", "failure-seconds: it must be at least 2.")]
    [InlineData("--failure-seconds NaN", "failure-seconds: it must be at least 2.")]
    [InlineData("--join-seconds 0", "join-seconds: it must be above 0")]
    [InlineData("--join-seconds 1e9", "join-seconds: it must be above 0")]
    [InlineData("--store-lag-seconds -1", "store-lag-seconds: it must be from 0")]
    [InlineData("--store-lag-seconds Infinity", "store-lag-seconds: it must be from 0")]
    [InlineData("--log-level Loud", "log-level: it is Debug, Information, Warning or Error.")]
    public void Settings_that_expose_recordings_or_cannot_work_are_refused(string arguments, string message)
    {
        var error = Assert.Throws<OptionsValidationException>(() => ReadSeed(arguments.Split(' ')));
        Assert.StartsWith(message, error.Message, StringComparison.Ordinal);
    }

    private static NodeOptions ReadSeed(params string[] arguments) => NodeSettingsReader.Read(arguments, isSeed: true);

    private string WriteSettings(string json)
    {
        File.WriteAllText(_folder["node.json"], json);
        return _folder["node.json"];
    }
}
