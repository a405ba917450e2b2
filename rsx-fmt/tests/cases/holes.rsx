fn holes() -> Html {
<div>
{ a+b } { name }
{let total=a+b;}
{for _ in 0..3 { tick() };}
{return early}
{let a=2;let b=a*a;<b>{b}</b>}
{if a{<b>yes</b>}else{<i>no</i>}}
{if let Some(user) = session.user() { <a href={user.profile_url()} class="profile">{user.name}</a> } else { <Login/> }}
{match n {0=>"none",1=><b>one</b>,_=>{n}}}
{users.iter().map(|user| <li class="user"><a href={user.url} title={user.title}>{user.name}</a></li>)}
{users.iter().filter(|user| user.is_active && !user.is_hidden).take(page_size).map(|user| <li>{user.name}</li>)}
{format!("{} of {} results for {}", first_on_this_page + shown, total_number_of_results, query.text)}
{page.number < page.last && <a class="button" rel="next" href={link(page.number + 1)}>Next page</a>}
{user.is_admin && <ul>
<li>Settings</li>
</ul>}
{short &&
<b>joined</b>
}
{stringify!(a+b)}
<Layout header={<header class="site-header"><Logo size={32}/> <Menu items={&menu} current={page.section}/></header>}/>
</div>
}

fn tags_in_rust() -> Result<Html, Error> {
let short=<b>x</b>;
let long = <p class="notice">A tag that is too long for its line hangs from the place where it starts.</p>;
let list = vec![<li class="first">The first item</li>, <li class="second">The second item</li>, <li>The third</li>];
if early { return Ok(<p>early</p>) }
Ok(<div>
{short}
</div>)
}
fn several(r#type: &str) -> Html {
<ul>{for n in 0..2 { if n == 0 { <li>first</li> } for m in 0..n { <li>{m}</li> }
<li><input { type } {for /* id */} {r#as}>day{n!=1&&"s"}</li> }}</ul>
}
